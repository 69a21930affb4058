/** What a file format implements, and the handling of samples that formats share. */
package sfpdeblur.io.format;
