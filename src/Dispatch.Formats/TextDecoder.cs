using System.Buffers;
using System.Text;
using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>The one place where bytes become text, whichever way an editor saved them.</summary>
public static class TextDecoder
{
    private const int SampleBytes = 1024;
    private const byte MaxAscii = 0x7F;
    private const char ByteOrderMark = '\uFEFF';

    private static readonly Encoding Utf8Strict = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16Little = new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16Big = new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf32Little = new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true);
    private static readonly Encoding Utf32Big = new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true);
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-32's little-endian mark starts with UTF-16's, so UTF-32 is tried first.
    private static readonly Encoding[] EncodingsWithMarks = [Utf32Little, Utf32Big, Utf16Little, Utf16Big, Utf8Strict];

    /// <summary>Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and anything else as Windows-1252.</summary>
    /// <exception cref="InvalidInputException">The bytes break the encoding that they announce or mostly follow.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = Detect(bytes);
        try
        {
            return encoding.GetString(bytes).TrimStart(ByteOrderMark);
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
        foreach (var encoding in EncodingsWithMarks)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        var sample = bytes[..Math.Min(bytes.Length, SampleBytes)];
        if (DetectWideEncoding(sample) is { } wide)
        {
            return wide;
        }

        return IsMostlyUtf8(bytes) ? Utf8Strict : Windows1252;
    }

    // One stray byte in UTF-8 is a fault to report: a code page would garble every other accent instead.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var validSequences = 0;
        var invalidSequences = 0;
        while (true)
        {
            var start = bytes.IndexOfAnyExceptInRange(byte.MinValue, MaxAscii);
            if (start < 0)
            {
                return validSequences >= invalidSequences;
            }

            var status = Rune.DecodeFromUtf8(bytes[start..], out _, out var length);
            if (status == OperationStatus.Done)
            {
                validSequences++;
            }
            else
            {
                invalidSequences++;
            }

            bytes = bytes[(start + length)..];
        }
    }

    // Every format read here is largely ASCII, which UTF-16 and UTF-32 pad with zero bytes on one side.
    private static Encoding? DetectWideEncoding(ReadOnlySpan<byte> sample)
    {
        if (sample is [not 0, _, 0, 0, ..])
        {
            return Utf32Little;
        }

        if (sample is [0, 0, _, not 0, ..])
        {
            return Utf32Big;
        }

        var zerosAtEvenPlaces = CountZerosInEveryOtherByte(sample, start: 0);
        var zerosAtOddPlaces = CountZerosInEveryOtherByte(sample, start: 1);
        if (LooksLikePadding(zerosAtOddPlaces, zerosAtEvenPlaces, sample.Length))
        {
            return Utf16Little;
        }

        if (LooksLikePadding(zerosAtEvenPlaces, zerosAtOddPlaces, sample.Length))
        {
            return Utf16Big;
        }

        return null;
    }

    private static bool LooksLikePadding(int zeros, int zerosOnOtherSide, int sampleBytes)
    {
        var areFrequent = zeros > sampleBytes / 8;
        var areOneSided = zeros > 2 * zerosOnOtherSide;
        return areFrequent && areOneSided;
    }

    private static int CountZerosInEveryOtherByte(ReadOnlySpan<byte> sample, int start)
    {
        var zeros = 0;
        for (var i = start; i < sample.Length; i += 2)
        {
            if (sample[i] == 0)
            {
                zeros++;
            }
        }

        return zeros;
    }
}
