"""One attempt to hand one message to a webhook, an MQTT broker or Apprise."""

import base64
import hmac
import json
import logging
import ssl
import time
from collections.abc import Callable
from urllib.parse import unquote

import httpx
from paho.mqtt import client as mqtt
from paho.mqtt.enums import CallbackAPIVersion
from paho.mqtt.reasoncodes import ReasonCode

from assistant.errors import FiregroundError
from assistant.notify.messages import Message
from assistant.notify.settings import NotifySettings

TIMEOUT_S = 10.0

# Both would log whole URLs, which often hold a key.
logging.getLogger("httpx").setLevel(logging.WARNING)
logging.getLogger("apprise").setLevel(logging.CRITICAL)


class NotDelivered(FiregroundError):
    """Its message gives the cause, and never the URL."""


def send(settings: NotifySettings, message: Message) -> None:
    sender = {"webhook": _post, "mqtt": _publish, "apprise": _apprise}[settings.type]
    try:
        sender(settings, message)
    except (httpx.TimeoutException, TimeoutError) as error:
        raise NotDelivered(f"no answer within {TIMEOUT_S:.0f} s") from error
    except (httpx.TransportError, OSError) as error:
        raise NotDelivered(f"the connection failed ({error})") from error
    except NotDelivered:
        raise
    except Exception as error:  # Whatever a library throws, the next Mayday must go out.
        raise NotDelivered(f"sending failed ({type(error).__name__})") from error


def _post(settings: NotifySettings, message: Message) -> None:
    """Signed as Standard Webhooks lays down, so that receivers can use its libraries."""
    body = json.dumps(message).encode()
    timestamp = str(int(time.time()))
    signed = f"{message['id']}.{timestamp}.".encode() + body
    signature = base64.b64encode(hmac.digest(settings.signing_key, signed, "sha256")).decode()
    headers = {
        "content-type": "application/json",
        "webhook-id": message["id"],
        "webhook-timestamp": timestamp,
        "webhook-signature": f"v1,{signature}",
    }
    with httpx.stream(
        "POST",
        settings.url.get_secret_value(),
        content=body,
        headers=headers,
        timeout=TIMEOUT_S,
        verify=_trust(settings) if settings.ca_file else True,
    ) as response:
        if not response.is_success:
            status = response.status_code
            raise NotDelivered(f"it answered {status} {httpx.codes.get_reason_phrase(status)}")


def _publish(settings: NotifySettings, message: Message) -> None:
    """paho's own one-shot publisher has no time limit, and retries for ever."""
    address, secure = settings.address, settings.address.scheme == "mqtts"
    answers: list[ReasonCode] = []
    client = mqtt.Client(CallbackAPIVersion.VERSION2, reconnect_on_failure=False)
    client.on_connect = lambda _client, _data, _flags, reason, _properties: answers.append(reason)
    client.connect_timeout = TIMEOUT_S
    if address.username:
        client.username_pw_set(unquote(address.username), unquote(address.password or ""))
    if secure:
        client.tls_set_context(_trust(settings))
    client.connect(address.hostname or "", address.port or (8883 if secure else 1883))
    try:
        _run_until(client, lambda: bool(answers))
        if answers[0].is_failure:
            raise NotDelivered(f"the broker refused the connection ({answers[0]})")
        receipt = client.publish(f"{settings.topic}/{message['kind']}", json.dumps(message), qos=1)
        _run_until(client, lambda: receipt.rc == mqtt.MQTT_ERR_SUCCESS and receipt.is_published())
    finally:
        client.disconnect()


def _run_until(client: mqtt.Client, done: Callable[[], bool]) -> None:
    deadline_s = time.monotonic() + TIMEOUT_S
    while not done():
        if client.loop(timeout=0.2) != mqtt.MQTT_ERR_SUCCESS and not done():
            raise NotDelivered("the broker closed the connection")
        if time.monotonic() > deadline_s:
            raise TimeoutError


def _apprise(settings: NotifySettings, message: Message) -> None:
    import apprise

    urgency = apprise.NotifyType.WARNING
    if message["recovered"]:
        urgency = apprise.NotifyType.SUCCESS
    elif message["level"] == "alarm":
        urgency = apprise.NotifyType.FAILURE
    lines = (message.get(key) for key in ("summary", "text", "transcript", "time"))
    if not apprise.Apprise(settings.url.get_secret_value()).notify(
        title="Fireground Assistant",
        body="\n".join(filter(None, lines)),
        notify_type=urgency,
        body_format=apprise.NotifyFormat.TEXT,  # So Apprise escapes it for services that read HTML.
    ):
        raise NotDelivered("the service could not be reached, or refused the message")


def _trust(settings: NotifySettings) -> ssl.SSLContext:
    return ssl.create_default_context(cafile=settings.ca_file)
