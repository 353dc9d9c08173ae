from tests.support.command import fireground
from tests.support.server import Server


def test_each_destination_is_tried_and_a_failure_is_named(new_receiver, tmp_path):
    broken, sound = new_receiver(), new_receiver()
    broken.status = 404
    config = tmp_path / "station.toml"
    config.write_text(
        "".join(
            f'[[notify]]\ntype = "webhook"\nname = "{name}"\nurl = "{to.url}"\nsecret = "s"\n'
            for name, to in (("CAD", broken), ("Pager", sound))
        )
    )
    run = fireground("notify", "test", "--config", config)
    assert run.returncode == 1
    assert "CAD: NOT delivered: it answered 404 Not Found" in run.stdout
    assert "Pager: delivered" in run.stdout
    assert sound.message()["kind"] == "test"
    assert fireground("notify", "test", "--config", config, "--only", "Pager").returncode == 0


def test_a_mayday_heard_by_the_server_is_sent_on_without_the_name(receiver, tmp_path):
    config = tmp_path / "station.toml"
    config.write_text(f'[[notify]]\ntype = "webhook"\nurl = "{receiver.url}"\nsecret = "s"\n')
    with Server(tmp_path, "--config", config) as server:
        server.say("Mayday, mayday, mayday. Engine 4, Firefighter Okafor, trapped in the cellar.")
        message = receiver.message()
        assert message["summary"] == "MAYDAY: Engine 4 on Tac 1"
        assert message["incident"] == server.get("incidents")[0]["ref"]
    assert "Okafor" not in str(message)
    assert "key-in-the-path" not in server.output
