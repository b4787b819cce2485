using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>Reads a user's file, and puts its name on every fault.</summary>
internal static class InputFile
{
    public static T Read<T>(string path, int mostBytes, Func<ReadOnlyMemory<byte>, T> read)
    {
        var content = Load(path, mostBytes);
        try
        {
            return read(content);
        }
        catch (InvalidInputException error)
        {
            throw error.InFile(Printable.Escape(path));
        }
    }

    private static ReadOnlyMemory<byte> Load(string path, int mostBytes)
    {
        var name = path == "" ? "''" : Printable.Escape(path);
        try
        {
            // A pipe has no length to ask for, so the limit is kept while reading.
            using var file = File.OpenRead(path);
            var content = new MemoryStream();
            var chunk = new byte[64 * 1024];
            while (file.Read(chunk) is > 0 and var count)
            {
                content.Write(chunk, 0, count);
                if (content.Length > mostBytes)
                {
                    throw new InvalidInputException(name, $"is larger than the limit of {mostBytes >> 20} MB");
                }
            }

            return content.GetBuffer().AsMemory(0, (int)content.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(name, error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                _ when Directory.Exists(path) => "is a folder, not a file",
                UnauthorizedAccessException => "cannot be read: permission is denied",
                _ => $"cannot be read: {Printable.Escape(error.Message)}",
            });
        }
    }
}
