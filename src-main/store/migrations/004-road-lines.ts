/** No table changes. The number keeps out earlier versions, which would take road lines for damage. */
export const roadLines = '';
