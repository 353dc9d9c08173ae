from playwright.sync_api import expect


def test_the_api_page_asks_for_a_token_and_then_lists_the_routes(server, open_page):
    page = open_page(f"{server.url}/docs")
    page.get_by_label("Token").fill(server.token)
    page.get_by_role("button", name="Show the routes").click()
    page.get_by_text("POST /api/v1/text").click()
    expect(page.locator("details[open]")).to_contain_text("channel?: string")
