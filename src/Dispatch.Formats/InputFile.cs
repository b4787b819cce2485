using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>Reads a user's file, and puts the file's name on every fault.</summary>
internal static class InputFile
{
    private const int ChunkBytes = 64 * 1024;

    public static T Read<T>(string path, int maxBytes, Func<ReadOnlyMemory<byte>, T> parse)
    {
        var content = Load(path, maxBytes);
        try
        {
            return parse(content);
        }
        catch (InvalidInputException error)
        {
            throw error.InFile(Printable.Escape(path));
        }
    }

    private static ReadOnlyMemory<byte> Load(string path, int maxBytes)
    {
        var name = path == "" ? "''" : Printable.Escape(path);
        try
        {
            // A pipe has no length to ask for, so the limit is checked while reading.
            using var file = File.OpenRead(path);
            var content = new MemoryStream();
            var chunk = new byte[ChunkBytes];
            while (content.Length <= maxBytes)
            {
                var count = file.Read(chunk);
                if (count == 0)
                {
                    return content.GetBuffer().AsMemory(0, (int)content.Length);
                }

                content.Write(chunk, 0, count);
            }

            throw new InvalidInputException(name, $"is larger than the limit of {ByteSize.InMegabytes(maxBytes)}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(name, WhyUnreadable(path, error));
        }
    }

    private static string WhyUnreadable(string path, Exception error)
    {
        if (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            return "there is no such file";
        }

        if (Directory.Exists(path))
        {
            return "is a folder, not a file";
        }

        if (error is UnauthorizedAccessException)
        {
            return "cannot be read: permission is denied";
        }

        return $"cannot be read: {Printable.Escape(error.Message)}";
    }
}
