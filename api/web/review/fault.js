// Shows why something could not be done.

/** Runs `work`, and puts its failure in `place`, by default the top of the page. */
export async function attempt(work, place = document.getElementById("fault")) {
  place.textContent = "";
  try {
    await work();
  } catch (error) {
    place.textContent = error.message;
    place.scrollIntoView({ block: "nearest" });
  }
}
