/** TIFF and BigTIFF, with the descriptions that ImageJ, OME and tifffile put in them. */
package sfpdeblur.io.tiff;
