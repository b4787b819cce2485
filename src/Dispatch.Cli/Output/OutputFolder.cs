using Dispatch.Planning;

namespace Dispatch.Cli.Simulate;

internal static class OutputFolder
{
    /// <summary>Makes the folder before any work is done, so that a wrong path gives one message and not one for each file.</summary>
    public static void Create(string option, string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
        {
            throw new InvalidInputException(option, $"{Printable.Quote(path)} must name a folder");
        }

        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(option, $"{Printable.Quote(path)} cannot be made: {Printable.Escape(error.Message)}");
        }
    }
}
