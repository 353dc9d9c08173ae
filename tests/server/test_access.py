import re
import ssl
import subprocess

import httpx
import pytest

from tests.support.command import fireground
from tests.support.server import TOKEN, Server, stream_messages


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


def test_every_route_but_healthz_needs_a_token(server):
    described = server.get("openapi.json")["paths"]
    routes = [(method, path) for path, methods in described.items() for method in methods]
    assert len(routes) > 20
    with httpx.Client(base_url=server.url, trust_env=False) as stranger:
        for method, path in [*routes, ("get", "/api/v1/openapi.json"), ("get", "/openapi.json")]:
            for headers in ({}, bearer("wrong")):
                url = re.sub(r"{.*?}", "x", path)
                reply = stranger.request(method, url, headers=headers, params={"token": TOKEN})
                assert reply.status_code == (200 if path == "/healthz" else 401), path


@pytest.mark.parametrize(
    ("role", "expected"),
    [
        ("command", [200, 200, 200, 200, 403]),
        ("dispatch", [200, 200, 403, 200, 403]),
        ("view", [200, 403, 403, 403, 403]),
        ("upload", [403, 403, 403, 200, 403]),
    ],
)
def test_a_role_may_do_its_own_work_and_no_more(server, role, expected):
    actions = f"incidents/{server.post('incidents', title=role)['ref']}/actions"
    headers = bearer(server.new_token(role, f"The {role} tablet"))
    replies = [
        server.http.request(method, f"/api/v1/{route}", json=body, headers=headers)
        for method, route, body in [
            ("GET", "events", None),
            ("POST", actions, {"kind": "start_par"}),
            ("POST", actions, {"kind": "evacuate"}),
            ("POST", "text", {"text": "Engine 2 on scene", "channel": "Roles"}),
            ("POST", "tokens", {"name": "Mine", "role": "admin"}),
        ]
    ]
    assert [reply.status_code for reply in replies] == expected
    if replies[1].is_success:
        assert replies[1].json()["event"]["by"] == f"The {role} tablet"


def test_revoking_a_token_ends_its_open_stream(server):
    token = fireground("tokens", "add", "Lost tablet", "--data", server.data).stdout.strip()
    with server.http.stream("GET", "/api/v1/stream", headers=bearer(token)) as stream:
        messages = stream_messages(stream)
        assert next(messages)[0] == "heartbeat"
        assert fireground("tokens", "revoke", "Lost tablet", "--data", server.data).returncode == 0
        secret = server.say("Engine 2 has water on the fire", "Revoked")
        assert secret not in [message for _, message in messages]
    assert server.http.get("/api/v1/me", headers=bearer(token)).status_code == 401


def test_a_join_link_keeps_its_token_out_of_requests_logs_and_files(server):
    issued = server.post("tokens", name="Tablet", role="dispatch")
    assert issued["link"] == f"{server.url}/dispatch#token={issued['token']}"
    assert issued["qr_svg"].startswith("<svg")
    assert issued["token"] not in str(server.get("tokens"))
    kept = b"".join(path.read_bytes() for path in server.data.glob("*.db*"))
    for secret in (issued["token"], TOKEN):
        assert secret.encode() not in kept + server.output.encode()
    assert server.http.delete(f"/api/v1/tokens/{issued['id']}").status_code == 204
    assert server.http.get("/api/v1/me", headers=bearer(issued["token"])).status_code == 401


@pytest.mark.parametrize(
    "headers",
    [{"Origin": "http://127.0.0.1:1"}, {"Origin": "null"}, {"Sec-Fetch-Site": "cross-site"}],
)
def test_another_sites_page_can_neither_read_nor_act(server, headers):
    for method, route in [("GET", "events"), ("POST", "incidents"), ("OPTIONS", "incidents")]:
        reply = server.http.request(method, f"/api/v1/{route}", headers=headers)
        assert reply.status_code == 403
        assert "access-control-allow-origin" not in reply.headers


@pytest.mark.parametrize("page", ["/", "/docs"])
def test_pages_have_a_strict_policy_and_name_no_other_host(server, page):
    reply = httpx.get(server.url + page, trust_env=False)
    policy = reply.headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert not re.search(r'(src|href)="(https?:)?//', reply.raise_for_status().text)


def test_a_first_start_with_tls_prints_one_link_that_goes_on_working(tmp_path):
    cert, key = tmp_path / "cert.pem", tmp_path / "key.pem"
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test"
    names = ["-addext", "subjectAltName=IP:127.0.0.1", "-out", cert, "-keyout", key]
    subprocess.run(["openssl", *request.split(), *names], check=True, capture_output=True)
    trust = ssl.create_default_context(cafile=cert)
    with Server(tmp_path, "--tls-cert", cert, "--tls-key", key, token=None, verify=trust) as server:
        token = re.search(rf"{server.url}/#token=(\w+)", server.output)[1]
        second = fireground("serve", "--port", 0, "--data", server.data)
        assert (second.returncode, "another server is using it" in second.stderr) == (1, True)
        server.stop()
        assert server.process.returncode == 0
        server.start()
        assert server.http.get("/api/v1/me", headers=bearer(token)).json()["role"] == "admin"
        assert server.output.count(token) == 1
