using Dispatch.Planning;

namespace Dispatch.Cli.Output;

/// <summary>Makes the folders that commands write to. Commands do this before any work, so that a wrong path fails at once.</summary>
internal static class OutputFolder
{
    /// <summary>A wrong path then gives one message, instead of a message for each file.</summary>
    /// <param name="option">The option that gave the path, for the message.</param>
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

    /// <summary>Also tries writing to the folder, for a command that writes its first file only after an hour of work.</summary>
    /// <param name="option">The option that gave the path, for the message.</param>
    public static void CreateAndTryWriting(string option, string path)
    {
        try
        {
            var folder = Directory.CreateDirectory(path);
            var trialPath = Path.Combine(folder.FullName, Path.GetRandomFileName());
            using var trialFile = File.Create(trialPath, bufferSize: 1, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(option, $"{Printable.Quote(path)} is not a folder that can be written to");
        }
    }
}
