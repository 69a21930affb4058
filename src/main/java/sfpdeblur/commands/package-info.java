/**
 * The SciJava commands, which the menus, macros, scripts and the terminal all run.
 *
 * <p>A command's {@code @Parameter} fields are the one declaration of its options: {@link sfpdeblur.commands.options.Options}
 * reads them, and macro keys, flags, help, dialogs and checks follow. Scripts may rely on the names of the command
 * classes and of their parameters.
 */
package sfpdeblur.commands;
