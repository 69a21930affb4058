/** Files as bytes: safe writing, bounded reading, and their failures in one line. */
package sfpdeblur.io.files;
