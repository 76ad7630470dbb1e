/** A hospital's row. Each plan is a routing ID and an insurance name, primary first. */
export function patientRow(id, ...plans) {
  const coverage = [0, 1, 2].flatMap((rank) =>
    plans[rank] ? [plans[rank][1], plans[rank][0], `M${rank}${id}`] : ['', '', ''],
  );
  const facility = 'Harbor Hospital|915550123|1234567893|12 Quay Road|Port Heron|WA|98100|Admitting desk|2065550100|';
  const stay = '20250313 14050000|Dunmarrow, Hollis,|Fennimore, Ines,|I|MED|1|Pneumonia||||';
  return `|${facility}|E${id}|Alderwick, Jory,|19700412|${coverage.join('|')}|${id}||${stay}|||||||`;
}

export function adnFile(sender, rows, type = 'ADN') {
  const header = `HDR|${type}|20250314 02150000|${rows.length}|${sender}|Harbor Hospital|||||`;
  return { name: `${sender}_ADN_20250314021500.txt`, content: `${[header, ...rows].join('\n')}\n` };
}
