// The part of the page that a screenshot shows.
(isPhone) => ({
  width: isPhone ? visualViewport.width : innerWidth,
  offset: isPhone ? [visualViewport.pageLeft, visualViewport.pageTop] : [scrollX, scrollY],
  isPanned: visualViewport.offsetTop >= 1,
})
