import subprocess
from urllib.parse import quote

import pytest

from assistant.errors import FiregroundError
from assistant.workers.address import parse_address
from tests.support.broker import RedisServer, Worker
from tests.support.server import PATIENCE_S

PASSWORD = "hose/reel@7 #sesame"


def test_an_address_is_shown_without_its_login():
    address = parse_address(f"redis://chief:{quote(PASSWORD, safe='')}@[::1]/2")
    assert (address.username, address.password) == ("chief", PASSWORD)
    assert str(address) == "redis://[::1]:6379/2"
    assert "sesame" not in repr(address)
    assert parse_address(address.secret_url) == address


@pytest.mark.parametrize(
    "url",
    [
        "",
        "amqp://guest:sesame@localhost",
        "localhost:6379",
        "redis://:sesame/1@localhost",
        "redis://chief:sesame#1@localhost",
        "redis://chief:12?sesame@localhost",
        "redis://:sesame@localhost:port",
        "redis://:sesame@localhost/first",
        "redis://localhost?password=sesame",
        "rediss://localhost?password=sesame",
        "rediss://:sesame@localhost?ssl_ca_certs=missing.pem",
    ],
)
def test_a_bad_url_is_refused_without_quoting_its_password(url):
    with pytest.raises(FiregroundError, match="--broker") as refusal:
        parse_address(url)
    assert "sesame" not in str(refusal.value)


def test_a_password_and_tls_work_and_stay_out_of_what_is_printed(tmp_path, connect):
    certificate, key = tmp_path / "redis.crt", tmp_path / "redis.key"
    request = "openssl req -x509 -nodes -newkey rsa:2048 -subj /CN=redis -addext"
    subprocess.run(
        [*request.split(), "subjectAltName=IP:127.0.0.1", "-out", certificate, "-keyout", key],
        check=True,
        capture_output=True,
    )
    flags = ["--tls-cert-file", certificate, "--tls-key-file", key, "--tls-auth-clients", "no"]
    with RedisServer(tmp_path, "--requirepass", PASSWORD, *flags, tls=True) as redis:
        untrusting = f"rediss://:{quote(PASSWORD, safe='')}@127.0.0.1:{redis.port}"
        url = f"{untrusting}?ssl_ca_certs={certificate}"
        wrong = url.replace("hose", "rope")
        with Worker(tmp_path, url) as worker, Worker(tmp_path, wrong) as refused:
            assert refused.process.wait(PATIENCE_S) == 1
            worker.ready()
            sender = connect(url)
            assert "mayday" in sender.submit(40_000).result(PATIENCE_S).lower()
            assert worker.started == [40_000]
            said = [connect(bad).wait_for_fault("broker") for bad in (untrusting, wrong)]
            redis.kill()
            said += [sender.wait_for_fault("broker")]
            worker.stop()
    assert "certificate" in said[0] and "password" in said[1] and "password" in refused.output
    assert "sesame" not in "".join([*said, worker.output, refused.output])
