// Whether fonts and images are in. The scene holds the whole page, so nothing may wait to be scrolled to.
() => {
  for (const lazy of document.querySelectorAll("[loading=lazy i]")) lazy.loading = "eager";
  document.documentElement.getBoundingClientRect(); // layout is what asks for fonts
  return document.fonts.status === "loaded" && [...document.images].every((image) => image.complete);
}
