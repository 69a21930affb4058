/** What a result inherits from its input besides pixels, in terms that belong to no one format. */
package sfpdeblur.io.metadata;
