/** PSFs that are settled after a look at the image. They may use a solver, and no solver knows of them. */
package sfpdeblur.estimate;
