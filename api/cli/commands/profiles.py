"""`fireground profiles`: list, show and check procedures."""

import sys
from typing import Annotated

import typer

from assistant.errors import FiregroundError

app = typer.Typer()
profiles = typer.Typer()
app.add_typer(profiles, name="profiles")

_WARNING = "Check a profile against your department's current policy before you rely on it."


@profiles.callback(invoke_without_command=True)
def overview(context: typer.Context) -> None:
    """List, show and check the procedures that prompts come from."""
    if context.invoked_subcommand is None:
        list_profiles()


@profiles.command("list")
def list_profiles() -> None:
    """List the built-in profiles."""
    from assistant.procedures import load_profile, profile_names

    for profile in map(load_profile, profile_names()):
        print(f"{profile.name:<12} {len(profile.steps):>3} steps  {profile.title}")
    print(f"\n{_WARNING}")


@profiles.command()
def show(
    profile: Annotated[str, typer.Argument(help="A built-in profile, or a YAML file.")],
    steps: Annotated[
        bool, typer.Option("--steps", help="List every step, inherited ones too, for reading.")
    ] = False,
) -> None:
    """Print a profile's YAML. Save it to a file to start your own."""
    from assistant.inputs.text_file import read_text
    from assistant.procedures import load_profile
    from assistant.procedures.loading import profile_path

    loaded = load_profile(profile)
    if not steps:
        print(_printable(read_text(profile_path(profile))), end="")
        return
    print(_printable(f"{loaded.title or loaded.name} (version {loaded.version})\n{_WARNING}"))
    for step in loaded.steps:
        wait = f", after {step.after_s:g} s" if step.after_s else ""
        wait += f", every {step.every_s:g} s" if step.every_s else ""
        heading = f"{step.id} [{step.cite}] for {step.role}, on {' or '.join(step.when)}{wait}"
        script = f'\n    "{step.script}"' if step.script else ""
        print(_printable(f"\n{heading}\n    {step.say}{script}"))


@profiles.command()
def check(
    files: Annotated[list[str], typer.Argument(help="YAML files, or built-in profiles.")],
) -> None:
    """Check profiles, and name the line and cause of each mistake."""
    from assistant.procedures import load_profile

    failed = False
    for file in files:
        try:
            print(_printable(f"{file}: no mistakes, {len(load_profile(file).steps)} steps."))
        except FiregroundError as error:
            print(_printable(str(error)), file=sys.stderr)
            failed = True
    raise typer.Exit(int(failed))


def _printable(text: str) -> str:
    """A profile is somebody's file, so its escape codes do not reach the terminal."""
    return "".join(letter for letter in text if letter.isprintable() or letter == "\n")
