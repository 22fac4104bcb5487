// The part of the page that a screenshot shows.
(isPhone) => ({
  width: isPhone ? visualViewport.width : innerWidth,
  top: isPhone ? visualViewport.pageTop : scrollY,
  isPanned: visualViewport.offsetTop >= 1,
})
