"""Why a page scrolls sideways, found and proved while it is open."""
