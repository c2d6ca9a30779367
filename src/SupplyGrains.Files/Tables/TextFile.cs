using System.Text;
using System.Text.Unicode;

namespace SupplyGrains.Files;

/// <summary>A text file and its encoding: UTF-8, UTF-16 or Windows-1252, judged from all its bytes.</summary>
/// <param name="IsLegacy">Some bytes are not UTF-8, and are taken as Windows-1252.</param>
internal sealed record TextFile(InputFile File, Encoding Encoding, bool IsLegacy = false)
{
    private const int ChunkBytes = 1 << 16;

    /// <param name="named">The encoding that the user gave. A byte-order mark overrules it.</param>
    /// <param name="otherRemedy">How the user can name an encoding, if they can.</param>
    public static TextFile Inspect(InputFile file, string? named = null, string otherRemedy = "")
    {
        var place = new Place(file.Name);
        using Stream stream = file.Open();
        InputLimits.Check(stream.CanSeek ? stream.Length : 0, InputLimits.FileBytes, "bytes in the file", place, "Split it, or add the sales up by day.");
        byte[] chunk = new byte[ChunkBytes];
        int length = stream.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        Encoding? known = Wide(chunk.AsSpan(0, length)) ?? (named is null ? null : Named(named, place));
        if (known is null && chunk.AsSpan(0, Math.Min(length, 512)).Count((byte)0) + chunk.AsSpan(0, Math.Min(length, 512)).Count((byte)1) > Math.Min(length, 512) / 4)
        {
            throw new BadInputException(place, "the file is neither text nor an Excel workbook. Export it again as CSV or xlsx.");
        }

        (long feeds, long returns, long sinceBreak, bool legacy) = (0, 0, 0, false);
        while (length > 0)
        {
            // A chunk ends between two letters, so that each can be checked alone.
            int whole = length == chunk.Length && chunk.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)127) is >= 0 and int ascii ? ascii + 1 : length;
            ReadOnlySpan<byte> bytes = chunk.AsSpan(0, whole);
            if (known is null && !Utf8.IsValid(bytes))
            {
                legacy = true;
                if (ForeignWord(bytes) is >= 0 and int at)
                {
                    throw new BadInputException(
                        place with { Line = Math.Max(feeds + bytes[..at].Count((byte)'\n'), returns + bytes[..at].Count((byte)'\r')) + 1 },
                        $"the text here is in an encoding other than UTF-8, UTF-16 or Windows-1252. Save the file as UTF-8{otherRemedy}.");
                }
            }

            (feeds, returns) = (feeds + bytes.Count((byte)'\n'), returns + bytes.Count((byte)'\r'));
            sinceBreak = bytes.LastIndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int end ? whole - end : sinceBreak + whole;
            InputLimits.Check(sinceBreak, InputLimits.LineBytes, "bytes on one line", place with { Line = Math.Max(feeds, returns) + 1 }, "Check the file's line ends.");
            InputLimits.Check(Math.Max(feeds, returns) - 1, InputLimits.Rows, "rows", place, "Split the file by item, or add the sales up by day.");
            chunk.AsSpan(whole..length).CopyTo(chunk);
            length -= whole;
            length += stream.ReadAtLeast(chunk.AsSpan(length), chunk.Length - length, throwOnEndOfStream: false);
        }

        return new TextFile(file, known ?? (legacy ? Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback()) : Encoding.UTF8), legacy);
    }

    public TextReader Open() => new StreamReader(File.Open(), Encoding, detectEncodingFromByteOrderMarks: true, ChunkBytes);

    private static Encoding Named(string name, Place place)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new BadInputException(place, $"there is no encoding \"{name}\". Use a name such as utf-8, windows-1250, gbk or shift_jis.");
        }
    }

    // Without a mark, UTF-16 shows in the zero byte beside each digit and Latin letter.
    private static Encoding? Wide(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Western words never have four accented letters in a row; Cyrillic and East Asian code pages nearly always do.
    private static int ForeignWord(ReadOnlySpan<byte> bytes)
    {
        for (int at = 0; at < bytes.Length; at++)
        {
            int run = bytes[at..].IndexOfAnyInRange((byte)0, (byte)127) is >= 0 and int next ? next : bytes.Length - at;
            if (run >= 4 && run < ChunkBytes && !Utf8.IsValid(bytes.Slice(at, run)) && bytes.Slice(at, run).ContainsAnyExcept(bytes[at]))
            {
                return at;
            }

            at += run;
        }

        return -1;
    }

    /// <summary>Reads each byte that is not UTF-8 as Windows-1252, which also serves a file that was edited in both.</summary>
    private sealed class WesternFallback : DecoderFallback
    {
        public override int MaxCharCount => 1;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

        private sealed class Letters : DecoderFallbackBuffer
        {
            private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (text, next) = (Western.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
