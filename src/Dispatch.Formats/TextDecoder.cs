using System.Buffers;
using System.Text;
using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>The one place where bytes become text, whichever way an editor saved them.</summary>
public static class TextDecoder
{
    private const int SampleBytes = 1024;

    private static readonly Encoding Utf8Strict = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16Little = new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16Big = new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf32Little = new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true);
    private static readonly Encoding Utf32Big = new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true);
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-32's little-endian mark starts with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked = [Utf32Little, Utf32Big, Utf16Little, Utf16Big, Utf8Strict];

    /// <summary>Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and anything else as Windows-1252.</summary>
    /// <exception cref="InvalidInputException">The bytes break the encoding that they announce or mostly follow.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = Detect(bytes);
        try
        {
            return encoding.GetString(bytes).TrimStart('\uFEFF');
        }
        catch (DecoderFallbackException error)
        {
            throw new InvalidInputException($"byte {Math.Max(error.Index, 0)}", $"is not valid {encoding.WebName} text, as the rest is");
        }
    }

    /// <summary>Whether nothing in the bytes names their encoding, so that <see cref="Decode"/> assumes Windows-1252.</summary>
    internal static bool AssumesCodePage(ReadOnlySpan<byte> bytes) => ReferenceEquals(Detect(bytes), Windows1252);

    private static Encoding Detect(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return DetectWide(bytes[..Math.Min(bytes.Length, SampleBytes)]) ?? (IsMostlyUtf8(bytes) ? Utf8Strict : Windows1252);
    }

    // One stray byte in UTF-8 is a fault to report: a code page would garble every other accent instead.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var balance = 0;
        while (bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var start)
        {
            balance += Rune.DecodeFromUtf8(bytes[start..], out _, out var length) == OperationStatus.Done ? 1 : -1;
            bytes = bytes[(start + length)..];
        }

        return balance >= 0;
    }

    // Every format read here is largely ASCII, which wide encodings pad with zero bytes on one side.
    private static Encoding? DetectWide(ReadOnlySpan<byte> sample)
    {
        Span<int> zeros = stackalloc int[4];
        for (var i = 0; i < sample.Length; i++)
        {
            zeros[i % 4] += sample[i] == 0 ? 1 : 0;
        }

        var (even, odd, often) = (zeros[0] + zeros[2], zeros[1] + zeros[3], sample.Length / 8);
        return sample switch
        {
            [not 0, _, 0, 0, ..] => Utf32Little,
            [0, 0, _, not 0, ..] => Utf32Big,
            _ when odd > often && odd > 2 * even => Utf16Little,
            _ when even > often && even > 2 * odd => Utf16Big,
            _ => null,
        };
    }
}
