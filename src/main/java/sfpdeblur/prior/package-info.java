/** What makes an image regular. A prior serves both the default method and the papers' set C. */
package sfpdeblur.prior;
