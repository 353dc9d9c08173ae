from playwright.sync_api import expect


def test_an_incident_is_started_filled_signalled_renamed_closed_and_reopened(open_screen):
    post = open_screen()
    field = post.page.get_by_label
    post.tap("New incident")
    field("Name or address").fill("Box 1234")
    field("Channels").fill("Channel 1, Channel 2")
    field("Procedure").select_option("fdny")
    post.tap("Start incident")
    expect(post(".title")).to_contain_text("fdny procedure")

    post.tap("Add company")
    field("Company", exact=True).fill("Ladder 9")
    field("Crew").fill("5")
    post.tap("Add to the board")
    expect(post(".board td.crew")).to_have_text("5")

    post.tap("Menu")
    post.tap("Signal")
    post("dialog select").first.select_option("10-66")
    post.tap("Record signal")
    post.tap("Checklist")
    expect(post(".signals")).to_contain_text("Battalion Chief")

    post.tap("Menu")
    post.tap("Name and channels")
    field("Name or address").fill("9 Mill Road")
    post.tap("Save")
    expect(post("h1")).to_have_text("9 Mill Road")

    post.tap("Menu")
    post.tap("Close incident")
    expect(post(".title")).to_contain_text("No incident is open")
    post.tap("Menu")
    post.tap("Reopen")
    post.tap("9 Mill Road", "dialog")
    expect(post("h1")).to_have_text("9 Mill Road")


def test_a_refusal_is_shown_where_it_was_asked(server, fire, open_screen):
    post = open_screen()
    post.tap("Declare Mayday")
    expect(post(".mayday")).to_be_visible()
    post.tap("Menu")
    post.tap("Close incident")
    expect(post("dialog .refusal")).to_contain_text("has a Mayday open")
