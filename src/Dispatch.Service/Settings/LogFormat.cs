namespace Dispatch.Service.Settings;

/// <summary>How the log is written: as lines for people, or as one JSON object to a line.</summary>
internal enum LogFormat
{
    Text,
    Json,
}
