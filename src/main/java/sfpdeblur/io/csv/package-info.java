/** Tables, matrices and vectors in text files. */
package sfpdeblur.io.csv;
