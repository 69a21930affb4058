package sfpdeblur.io.metadata;

import com.drew.lang.ByteArrayReader;
import com.drew.metadata.Directory;
import com.drew.metadata.icc.IccDirectory;
import com.drew.metadata.icc.IccReader;
import java.util.Locale;

/** What an ICC profile says of itself. */
final class IccNames {
    private IccNames() {}

    /** Returns its description in lower case, which is empty if it has none. */
    static String name(byte[] profile) {
        com.drew.metadata.Metadata found = new com.drew.metadata.Metadata();
        try {
            new IccReader().extract(new ByteArrayReader(profile), found);
            Directory tags = found.getFirstDirectoryOfType(IccDirectory.class);
            String name = tags == null ? null : tags.getDescription(IccDirectory.TAG_TAG_desc);
            return name == null ? "" : name.toLowerCase(Locale.ROOT);
        } catch (RuntimeException damaged) {
            return "";
        }
    }
}
