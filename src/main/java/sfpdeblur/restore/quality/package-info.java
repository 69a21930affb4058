/** Measures of a result against the sharp image. */
package sfpdeblur.restore.quality;
