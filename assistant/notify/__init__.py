"""Tells other systems about alerts: signed webhooks, MQTT and Apprise."""

from assistant.notify.notifier import Notifier
from assistant.notify.settings import NotifySettings

__all__ = ["Notifier", "NotifySettings"]
