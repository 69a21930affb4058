/** OME-Zarr stores, the one kind of result that resumes and that processes can share. */
package sfpdeblur.io.zarr;
