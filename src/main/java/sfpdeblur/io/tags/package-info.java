/** The directories of tags that TIFF files and Exif blocks share. */
package sfpdeblur.io.tags;
