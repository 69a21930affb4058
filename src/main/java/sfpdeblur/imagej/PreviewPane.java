package sfpdeblur.imagej;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.BorderLayout;
import java.awt.Canvas;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Label;
import java.awt.Panel;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sfpdeblur.commands.DeblurCommand;
import sfpdeblur.commands.task.Preview;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Monitor;

/** The dialog's before and after. It follows the options, the selection, and the plane that the image shows. */
final class PreviewPane implements RoiListener, ImageListener, AutoCloseable {
    private static final int SIDE = 224;
    private static final int GAP = 6;

    private final ImagePlus image;
    private final Supplier<Map<String, String>> options;
    private final Latest work = new Latest();
    private final Checkbox enabled = new Checkbox("Preview", true);
    private final Label status = new Label("", Label.RIGHT);
    private final Canvas canvas = new Pictures();

    private List<Object> showing = Collections.emptyList();
    private @Nullable Preview preview;
    private String trouble = "";

    PreviewPane(ImagePlus image, Supplier<Map<String, String>> options) {
        this.image = image;
        this.options = options;
    }

    /** Returns the controls, and starts to follow the image. */
    Panel open() {
        enabled.addItemListener(event -> refresh());
        Roi.addRoiListener(this);
        ImagePlus.addImageListener(this);
        canvas.setPreferredSize(new Dimension(2 * SIDE + GAP, SIDE));
        status.setName("preview");
        Panel foot = new Panel(new BorderLayout());
        foot.add(enabled, BorderLayout.WEST);
        foot.add(status, BorderLayout.CENTER);
        Panel both = new Panel(new BorderLayout());
        both.add(canvas, BorderLayout.CENTER);
        both.add(foot, BorderLayout.SOUTH);
        Panel top = new Panel(new BorderLayout());
        top.add(both, BorderLayout.NORTH);
        return top;
    }

    /** Starts a new preview, unless all that it depends on is as it was. */
    void refresh() {
        Map<String, String> values = options.get();
        values.keySet().removeAll(Arrays.asList("output", "overwrite", "table", "reference"));
        Roi roi = image.getRoi();
        List<Object> wanted =
                Arrays.asList(enabled.getState(), values, roi == null ? "" : roi.getBounds(), image.getCurrentSlice());
        if (wanted.equals(showing)) {
            return;
        }
        showing = wanted;
        if (!enabled.getState()) {
            work.cancel();
            display(null, "", "");
            return;
        }
        status.setText("Restoring...");
        work.request(
                monitor -> {
                    DeblurCommand command = new DeblurCommand();
                    command.options().set(values);
                    return command.preview(image, SIDE, withProgress(monitor));
                },
                done -> display(done, "", "Before and after"),
                message -> display(null, message, ""));
    }

    @Override
    public void roiModified(@Nullable ImagePlus changed, int event) {
        imageUpdated(changed);
    }

    @Override
    public void imageUpdated(@Nullable ImagePlus changed) {
        if (image.equals(changed)) {
            EventQueue.invokeLater(this::refresh);
        }
    }

    @Override
    public void imageOpened(ImagePlus other) {}

    @Override
    public void imageClosed(ImagePlus other) {}

    @Override
    public void close() {
        Roi.removeRoiListener(this);
        ImagePlus.removeImageListener(this);
        work.close();
    }

    private Monitor withProgress(Monitor monitor) {
        return new ForwardingMonitor(monitor) {
            @Override
            public void progress(double fraction) {
                EventQueue.invokeLater(() -> {
                    if (!isCancelled()) {
                        status.setText("Restoring... " + (int) (100 * fraction) + "%");
                    }
                });
            }
        };
    }

    private void display(@Nullable Preview result, String message, String caption) {
        preview = result;
        trouble = message;
        status.setText(caption);
        canvas.repaint();
    }

    @SuppressWarnings("serial")
    private final class Pictures extends Canvas {
        @Override
        public void paint(Graphics graphics) {
            graphics.setColor(Color.DARK_GRAY);
            graphics.fillRect(0, 0, getWidth(), getHeight());
            if (preview != null) {
                draw(graphics, preview.before, 0);
                draw(graphics, preview.after, SIDE + GAP);
                return;
            }
            graphics.setColor(Color.WHITE);
            FontMetrics font = graphics.getFontMetrics();
            int x = 2 * GAP;
            int y = 2 * font.getHeight();
            for (String word : trouble.split(" ", -1)) {
                if (x > 2 * GAP && x + font.stringWidth(word) > getWidth() - 2 * GAP) {
                    x = 2 * GAP;
                    y += font.getHeight();
                }
                graphics.drawString(word, x, y);
                x += font.stringWidth(word + " ");
            }
        }

        /** Enlarges by a whole factor, so that no pixel is smoothed. */
        private void draw(Graphics graphics, BufferedImage picture, int left) {
            int zoom = SIDE / Math.max(picture.getWidth(), picture.getHeight());
            int width = zoom * picture.getWidth();
            int height = zoom * picture.getHeight();
            graphics.drawImage(picture, left + (SIDE - width) / 2, (SIDE - height) / 2, width, height, null);
        }
    }
}
