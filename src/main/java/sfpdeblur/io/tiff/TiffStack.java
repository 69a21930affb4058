package sfpdeblur.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.tags.TiffTags;

/** Which page of a TIFF file holds which plane, by its OME-XML, its ImageJ or tifffile description, or none. */
final class TiffStack {
    /** The private tags of Zeiss LSM and MetaMorph STK files, whose axes only their own tags give. */
    private static final int LSM_TAG = 34412;

    private static final int STK_TAG = 33629;

    final TiffPage first;
    final PlaneOrder order;
    final @Nullable ImageJDescription imageJ;
    final @Nullable OmeXml ome;
    /** The descriptions that are in none of the known forms. */
    final List<String> otherDescriptions = new ArrayList<>();

    /** A page for each plane, or only the first if the rest follow it with no directories. */
    private final List<TiffPage> pages = new ArrayList<>();

    TiffStack(TiffFile file, TiffTags tags, List<String> notes) throws IOException {
        if (tags.has(LSM_TAG) || tags.valueCount(STK_TAG) > 1) {
            throw FormatException.needsFiji("it is a vendor's variant of TIFF (Zeiss LSM or MetaMorph STK)");
        }
        ImageJDescription hyperstack = null;
        OmeXml xml = null;
        String shaped = null;
        for (String description : tags.texts(TIFF.TAG_IMAGE_DESCRIPTION)) {
            if (OmeXml.matches(description)) {
                xml = new OmeXml(description);
            } else if (ImageJDescription.matches(description)) {
                hyperstack = new ImageJDescription(description);
            } else if (ShapedDescription.matches(description)) {
                shaped = description;
            } else if (!description.trim().isEmpty()) {
                otherDescriptions.add(description);
            }
        }
        imageJ = hyperstack;
        ome = xml;
        if (xml != null) {
            order = xml.order(new TiffPage(file, 0, tags).samples.count);
            for (int page : xml.pages(order, file.pages())) {
                pages.add(new TiffPage(file, page, page == 0 ? tags : file.tags(page)));
            }
            if (xml.images() > 1) {
                notes.add("only the first of its " + xml.images() + " images is read. Fiji opens the others.");
            }
        } else {
            addFullSizePages(file, tags);
            PlaneOrder described = null;
            if (hyperstack != null) {
                described = hyperstack.order(pages.size(), notes);
            } else if (shaped != null) {
                described = ShapedDescription.order(shaped, pages.get(0), pages.size(), notes);
            }
            order = described == null ? PlaneOrder.of("Z", pages.size()) : described;
        }
        first = pages.get(0);
        if (!pages.stream().allMatch(first::isLike)) {
            throw FormatException.needsFiji("its pages differ in size or type");
        }
        if ((pages.size() == 1 ? first.planesThatFit(file.length) : pages.size()) < order.count()) {
            throw new FormatException("it describes " + order.count() + " planes and holds fewer, so it is truncated"
                    + " or damaged. Copy or export it again.");
        }
    }

    /** Returns the page whose directory describes a plane. */
    TiffPage page(long plane) {
        return pages.size() == 1 ? first : pages.get((int) plane);
    }

    /** Returns how many planes lie between a plane and that of its {@link #page}. */
    long afterPage(long plane) {
        return pages.size() == 1 ? plane : 0;
    }

    private void addFullSizePages(TiffFile file, TiffTags firstTags) throws IOException {
        for (int page = 0; page < file.pages(); page++) {
            TiffTags tags = page == 0 ? firstTags : file.tags(page);
            // Bits 0 and 2 mark thumbnails and masks.
            if ((tags.number(TIFF.TAG_SUBFILE_TYPE, 0) & 5) == 0) {
                pages.add(new TiffPage(file, page, tags));
            }
        }
        if (pages.isEmpty()) {
            throw FormatException.needsFiji("its pages are only previews, as in a camera's raw file");
        }
    }
}
