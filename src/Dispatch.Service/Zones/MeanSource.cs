namespace Dispatch.Service.Zones;

internal enum MeanSource
{
    Stated,
    Learnt,
    Assumed,
}
