/** The plain methods of a script's canvas. Each returns nothing, a boolean or an array of numbers. */
export const CANVAS_METHODS =
  `arc arcTo beginPath bezierCurveTo clearRect clip closePath drawImage ellipse fill fillRect fillText
  getLineDash isPointInPath isPointInStroke lineTo moveTo quadraticCurveTo rect reset resetTransform restore rotate
  roundRect save scale setLineDash setTransform stroke strokeRect strokeText transform translate`.split(
    /\s+/,
  );
