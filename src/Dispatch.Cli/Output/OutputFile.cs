using System.Text;
using Dispatch.Planning;

namespace Dispatch.Cli.Output;

/// <summary>Writes the files that commands produce, without ever leaving half a file behind.</summary>
internal static class OutputFile
{
    /// <summary>Compares names as the file system does. Windows and macOS ignore letter case.</summary>
    public static StringComparer NameComparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Whether both paths lead to one file, through any symbolic links.</summary>
    public static bool IsSame(string first, string second) => NameComparer.Equals(ResolveLinks(first), ResolveLinks(second));

    /// <summary>Writes the whole text or nothing: a draft beside the file replaces the file once the draft is complete.</summary>
    public static void Write(string path, string text)
    {
        try
        {
            var target = ResolveLinks(path);

            // A rename would replace a device such as /dev/null, rather than write to it.
            if (IsDevice(Path.GetFullPath(path)) || IsDevice(target))
            {
                File.WriteAllText(path, text);
            }
            else
            {
                WriteDraftAndRename(target, text);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error is UnauthorizedAccessException ? "permission is denied" : Printable.Escape(error.Message);
            throw new InvalidInputException(Printable.Escape(path), $"cannot be written: {cause}");
        }
    }

    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

    private static void WriteDraftAndRename(string target, string text)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        var draft = Path.Combine(folder.FullName, $".{Path.GetRandomFileName()}.tmp");
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (stream)
            {
                stream.Write(Encoding.UTF8.GetBytes(text));
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>The full path, with every symbolic link in it followed, whether the link is a folder or the file itself.</summary>
    private static string ResolveLinks(string path)
    {
        var fullPath = Path.GetFullPath(path);
        var folder = Path.GetDirectoryName(fullPath);
        if (folder is null)
        {
            return fullPath;
        }

        var entry = new FileInfo(Path.Combine(ResolveLinks(folder), Path.GetFileName(fullPath)));
        if (entry.LinkTarget is null)
        {
            return entry.FullName;
        }

        var target = entry.ResolveLinkTarget(returnFinalTarget: true)!;
        return ResolveLinks(target.FullName);
    }
}
