/** The classical methods that the others are compared with: Richardson-Lucy, and Wiener's filter. */
package sfpdeblur.baseline;
