/** Makes the PSFs that the options name, from a model or from an image. */
package sfpdeblur.commands.psf;
