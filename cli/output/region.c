#include "output/region.h"

value value_vertices(const perron_region *region, size_t dim)
{
    value vertices = value_list();
    for (size_t v = 0; v < region->vertex_count; v++) {
        value point = value_list();
        for (size_t i = 0; i < dim; i++)
            value_append(&point, value_fraction(region->vertices + v * dim + i));
        value_append(&vertices, point);
    }
    return vertices;
}
