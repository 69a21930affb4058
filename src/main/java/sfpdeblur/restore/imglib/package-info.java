/** ImgLib2 images as sources and sinks. */
package sfpdeblur.restore.imglib;
