"""The names that a profile may use. docs/profiles.md explains each."""

SCENE_CUES = frozenset(
    "command_established command_transferred all_clear water_on_fire under_control defensive "
    "collapse flashover explosion rit_established two_out extra_alarm incident_over".split()
)
"""Cues that change the state of the fire, and so bring steps due."""

TRIGGERS = SCENE_CUES | frozenset(
    "arrival assignment second_alarm mayday mayday_acknowledged answered_by_other rit_deploy "
    "member_located member_removed mayday_resolved distress missing_member no_contact no_reply "
    "still_no_reply emergency_button pass_alarm emergency_traffic evacuation hazard low_air "
    "par_request par_without_air par_complete mayday_for_hazard".split()
)

HEARABLE = SCENE_CUES | frozenset(
    "mayday_acknowledged rit_deploy member_located mayday_resolved emergency_traffic evacuation "
    "par_request par_complete channel_change check_for ems_requested safety_officer rescue_group "
    "clear_channel activate_pass nucan_request".split()
)

CONDITIONS = TRIGGERS | {"rescue", "all_located"}

PLACEHOLDERS = frozenset(
    "unit who names location rescue_team channel alternate_channel minutes radio resources "
    "script".split()
)


def cancelled(signal: str) -> str:
    return f"{signal} cancelled"


def named(signal: str) -> str:
    """Fires when the first transmission of a signal gives the member's name or unit."""
    return f"{signal} named"


def response(signal: str) -> str:
    """Fires when a signal is transmitted, and again when its code or alarm rises."""
    return f"{signal} response"
