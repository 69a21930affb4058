/** How much memory a run may take, and the tiles that fit it. */
package sfpdeblur.tiling;
