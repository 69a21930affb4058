/** What an image shows before any method runs: its pixels and how far each is trusted, its levels and its noise. */
package sfpdeblur.observe;
