/* Values into the cells of a roster. Angles are first moved by whole turns to lie around their cell's mean
 * direction, and the cells around their common one, so that 179° and -179° are 2° apart for all that follows. */
#include "stats/roster.h"

/* A shorter mean of unit vectors is a circular SD of over 67°: where the circle is cut would then decide the mean.
 */
static const double LEAST_RESULTANT = 0.5;

typedef struct {
    double x, y, count;
} bearing;

static void add_angle(bearing *sum, double angle, double turn) {
    sum->x += cos(2 * ZEDC_PI * angle / turn);
    sum->y += sin(2 * ZEDC_PI * angle / turn);
    sum->count++;
}

static double direction_of(const bearing *sum, double turn) {
    return atan2(sum->y, sum->x) * turn / (2 * ZEDC_PI);
}

static double nearest_to(double centre, double angle, double turn) {
    return angle - turn * round((angle - centre) / turn);
}

static size_t cell_of_row(const zedc_roster *roster, size_t row) {
    const zedc_place *place = &roster->places[row];
    return zedc_cell_index(roster, roster->subjects[place->subject].group, place->condition);
}

static zedc_status unwrap(const zedc_job *job, double *angles, zedc_cells *cells) {
    const zedc_roster *roster = cells->roster;
    size_t rows = roster->design->count, count = roster->groups.count * roster->conditions.count;
    double turn = roster->design->turn;
    bearing *sums = zedc_take(job->scratch, count, sizeof *sums), common = {0};
    if (!sums)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t row = 0; row < rows; row++)
        if (!isnan(angles[row]))
            add_angle(&sums[cell_of_row(roster, row)], angles[row], turn);
    for (size_t cell = 0; cell < count; cell++) {
        cells->scattered[cell] = hypot(sums[cell].x, sums[cell].y) < LEAST_RESULTANT * sums[cell].count;
        if (sums[cell].count > 0 && !cells->scattered[cell])
            add_angle(&common, direction_of(&sums[cell], turn), turn);
    }
    for (size_t row = 0; row < rows; row++) {
        if (isnan(angles[row]))
            continue;
        size_t cell = cell_of_row(roster, row);
        double centre = nearest_to(direction_of(&common, turn), direction_of(&sums[cell], turn), turn);
        double moved = cells->scattered[cell] ? NAN : nearest_to(centre, angles[row], turn);
        cells->unwrapped |= fabs(moved - angles[row]) > 0;
        angles[row] = moved;
    }
    return ZEDC_OK;
}

zedc_status zedc_fill_cells(const zedc_job *job, const zedc_roster *roster, const double *values, size_t stride,
                            zedc_cells *cells) {
    size_t rows = roster->design->count, slots = roster->subject_count * roster->conditions.count;
    double *placed = zedc_doubles(job->scratch, rows + 1);
    *cells = (zedc_cells){
        .roster = roster,
        .tallies = zedc_take(job->scratch, slots + 1, sizeof(zedc_tally)),
        .values = zedc_doubles(job->scratch, slots + 1),
        .scattered = zedc_take(job->scratch, roster->groups.count * roster->conditions.count, sizeof(bool))};
    if (!placed || !cells->tallies || !cells->values || !cells->scattered)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t row = 0; row < rows; row++)
        placed[row] = roster->places[row].placed ? values[row * stride] : NAN;
    if (roster->design->turn > 0)
        ZEDC_TRY(unwrap(job, placed, cells));
    for (size_t row = 0; row < rows; row++) {
        const zedc_place *place = &roster->places[row];
        if (!isnan(placed[row]))
            zedc_tally_add(&cells->tallies[zedc_slot(roster, place->subject, place->condition)], placed[row]);
    }
    for (size_t slot = 0; slot < slots; slot++)
        cells->values[slot] = cells->tallies[slot].count > 0 ? cells->tallies[slot].mean : NAN;
    return ZEDC_OK;
}
