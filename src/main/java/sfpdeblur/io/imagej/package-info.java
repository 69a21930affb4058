/** Images that are open in ImageJ. */
package sfpdeblur.io.imagej;
