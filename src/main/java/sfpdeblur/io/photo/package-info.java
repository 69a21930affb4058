/** PNG and JPEG. */
package sfpdeblur.io.photo;
