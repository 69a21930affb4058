package sfpdeblur.io.zarr;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;

/** Builds small OME-Zarr stores by hand. Single quotes in their JSON stand for double ones. */
public final class Stores {
    public static final String ARRAY = "{'zarr_format':2,'shape':[20,50],'chunks':[20,50],'dtype':'<u2','order':'C',"
            + "'compressor':{'id':'blosc'},'fill_value':0,'filters':null}";
    public static final String ATTRIBUTES = "{'multiscales':[{'version':'0.4','axes':[{'name':'y','unit':'micrometer'},"
            + "{'name':'x','unit':'nanometer'}],'datasets':[{'path':'0','coordinateTransformations':"
            + "[{'type':'scale','scale':[0.2,50]},{'type':'translation','translation':[0,500]}]}],"
            + "'coordinateTransformations':[{'type':'scale','scale':[1,2]}]}],'lab':{'sample':'yeast'}}";

    private Stores() {}

    public static Path write(Path store, String attributes, String array) throws IOException {
        Files.createDirectories(store.resolve("0"));
        Files.writeString(store.resolve(".zattrs"), attributes.replace('\'', '"'));
        Files.writeString(store.resolve("0/.zarray"), array.replace('\'', '"'));
        return store;
    }

    /** Returns chunks for {@link #ARRAY} from the reference implementation. Each row of them is 0, 300, 600 and on. */
    public static List<byte[]> bloscFrames() throws IOException {
        try (InputStream in = Stores.class.getResourceAsStream("blosc-frames.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .skip(1)
                    .map(line -> Base64.getDecoder().decode(line.split(" ")[2]))
                    .toList();
        }
    }
}
