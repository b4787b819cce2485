using System.Text;
using Dispatch.Planning;

namespace Dispatch.Cli;

/// <summary>Files that commands write.</summary>
internal static class OutputFile
{
    /// <summary>Whether both paths lead to one file, through any symbolic links.</summary>
    public static bool IsSame(string first, string second) =>
        Resolve(first).Equals(Resolve(second), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>Writes the whole text or nothing: a draft beside the file takes its place once it is complete.</summary>
    public static void Write(string path, string text)
    {
        try
        {
            var target = Resolve(path);

            // A rename would replace a device such as /dev/null, rather than write to it.
            if (IsDevice(Path.GetFullPath(path)) || IsDevice(target))
            {
                File.WriteAllText(path, text);
            }
            else
            {
                Replace(target, text);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error is UnauthorizedAccessException ? "permission is denied" : Printable.Escape(error.Message);
            throw new InvalidInputException(Printable.Escape(path), $"cannot be written: {cause}");
        }
    }

    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

    private static void Replace(string target, string text)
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

    private static string Resolve(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
