/** Each method as it applies to images, and the one registry of them. */
package sfpdeblur.restore.algorithms;
