namespace Dispatch.Formats;

/// <summary>States limits on size, and spells them for messages.</summary>
internal static class ByteSize
{
    public const int Megabyte = 1024 * 1024;

    public static string InMegabytes(int bytes) => $"{bytes / Megabyte} MB";
}
