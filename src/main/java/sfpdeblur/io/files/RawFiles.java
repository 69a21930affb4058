package sfpdeblur.io.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import sfpdeblur.support.Internal;

/** A camera's raw files. Many begin as TIFF does, with a thumbnail that must not be taken for the picture. */
@Internal
public final class RawFiles {
    public static final String CURE =
            "export a 16-bit TIFF, without sharpening or noise reduction, from a raw converter such as darktable or RawTherapee";

    private static final List<String> ENDINGS = Arrays.asList(
            "3fr arw cr2 cr3 crw dcr dng erf fff gpr iiq kdc mef mos mrw nef nrw orf pef raf rw2 rwl sr2 srf srw x3f"
                    .split(" ", -1));

    private RawFiles() {}

    public static boolean isNamed(Path file) {
        return ENDINGS.contains(FileNames.ending(file));
    }

    /** Knows Canon's, Fujifilm's, Olympus's and Panasonic's by their first bytes, one to a character. */
    public static boolean begins(String start) {
        return start.startsWith("II*\0\20\0\0\0CR\2")
                || start.startsWith("ftypcrx", 4)
                || start.startsWith("FUJIFILMCCD-RAW")
                || start.startsWith("IIRO")
                || start.startsWith("IIU\0");
    }

    public static FormatException refusal() {
        return new FormatException("it is a camera's raw file. First " + CURE + ".");
    }
}
