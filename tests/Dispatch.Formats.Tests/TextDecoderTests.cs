using System.Text;
using Dispatch.Planning;

namespace Dispatch.Formats.Tests;

public sealed class TextDecoderTests
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16LE")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32LE")]
    [InlineData("utf-32BE")]
    public void Unicode_is_read_with_or_without_its_mark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (var text in new[] { "{}", """{"name": "Röntgen 一階 🏥"}""", "病院: ward" })
        {
            Assert.Equal(text, TextDecoder.Decode(encoding.GetBytes(text)));
            Assert.Equal(text, TextDecoder.Decode([.. encoding.Preamble, .. encoding.GetBytes(text)]));
        }
    }

    [Fact]
    public void Anything_else_is_Windows_1252() => Assert.Equal("café €", TextDecoder.Decode([.. "caf"u8, 0xE9, 0x20, 0x80]));

    [Fact]
    public void A_stray_byte_in_UTF_8_is_pointed_out() =>
        Assert.StartsWith("byte 9:", Assert.Throws<InvalidInputException>(() => TextDecoder.Decode([.. "Röntgen "u8, 0xE9])).Message);

    [Fact]
    public void Bytes_that_break_their_own_mark_are_refused() =>
        Assert.Contains("utf-8", Assert.Throws<InvalidInputException>(() => TextDecoder.Decode([0xEF, 0xBB, 0xBF, 0xE9, 0x20])).Message);
}
