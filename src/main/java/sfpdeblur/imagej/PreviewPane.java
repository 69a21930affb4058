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
import sfpdeblur.commands.task.FoundBlur;
import sfpdeblur.commands.task.Preview;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Monitor;

/** The dialog's before, after and blur. It follows the options, the selection, and the plane that the image shows. */
final class PreviewPane implements RoiListener, ImageListener, AutoCloseable {
    private static final int SIDE = 224;
    private static final int GAP = 6;
    private static final int KERNEL = 112;

    private final ImagePlus image;
    private final Supplier<Map<String, String>> options;
    private final Latest work = new Latest();
    private final FoundBlur blur = new FoundBlur();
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
        canvas.setPreferredSize(new Dimension(2 * (SIDE + GAP) + KERNEL, SIDE));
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
                    return command.preview(image, SIDE, blur, withProgress(monitor));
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
                String doing = blur.isSearching() ? "Finding the blur... " : "Restoring... ";
                EventQueue.invokeLater(() -> {
                    if (!isCancelled()) {
                        status.setText(doing + (int) (100 * fraction) + "%");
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
                drawKernel(graphics, preview, 2 * (SIDE + GAP));
                return;
            }
            graphics.setColor(Color.WHITE);
            write(graphics, trouble, 2 * GAP, GAP, getWidth() - 2 * GAP);
        }

        private void drawKernel(Graphics graphics, Preview shown, int left) {
            BufferedImage kernel = shown.kernel;
            double fit = (double) KERNEL / Math.max(9, Math.max(kernel.getWidth(), kernel.getHeight()));
            double zoom = fit < 1 ? fit : Math.floor(fit);
            int width = (int) Math.ceil(zoom * kernel.getWidth());
            int height = (int) Math.ceil(zoom * kernel.getHeight());
            graphics.setColor(Color.BLACK);
            graphics.fillRect(left, 0, KERNEL, KERNEL);
            graphics.drawImage(kernel, left + (KERNEL - width) / 2, (KERNEL - height) / 2, width, height, null);
            graphics.setColor(Color.WHITE);
            String size = "Blur: " + kernel.getWidth() + " \u00d7 " + kernel.getHeight();
            int bottom = write(graphics, size, left + 2, KERNEL, left + KERNEL);
            if (!shown.doubt.isEmpty()) {
                graphics.setColor(Color.ORANGE);
                write(graphics, "In doubt: the run's warning will say why.", left + 2, bottom + GAP, left + KERNEL);
            }
        }

        /** Breaks a text into lines, and returns the base of the last. */
        private int write(Graphics graphics, String text, int left, int top, int right) {
            FontMetrics font = graphics.getFontMetrics();
            int x = left;
            int y = top + font.getHeight();
            for (String word : text.split(" ", -1)) {
                if (x > left && x + font.stringWidth(word) > right) {
                    x = left;
                    y += font.getHeight();
                }
                graphics.drawString(word, x, y);
                x += font.stringWidth(word + " ");
            }
            return y;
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
