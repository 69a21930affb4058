/** Pixels that lie: one small class for each kind that is found and taken out before a method sees the image. */
package sfpdeblur.observe.defects;
